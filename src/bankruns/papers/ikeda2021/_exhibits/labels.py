"""The rows of the tables: each one's label and, where it has one, its claim."""

VARIABLES = {
    "output": "Output",
    "consumption": "Consumption",
    "leverage": "Leverage",
    "run_probability": "Run probability, %",
    "crisis_probability": "Crisis probability, %",
}
ESTIMATES = {
    **{
        f"{column}{lag}": (f"{label}, growth {lag} year{'s' * (lag > 1)} ago", claim.format(lag))
        for label, column, claim in (
            ("OLS", "ols", "table2.ols.lag{}.coef"),
            ("OLS standard error", "ols_error", "table2.ols.lag{}.se"),
            ("Logit", "logit", "table2.logit.lag{}.coef"),
            ("Logit standard error", "logit_error", "table2.logit.lag{}.se"),
            ("Marginal effect", "marginal", "table2.marginal.lag{}"),
        )
        for lag in (1, 2, 3)
    },
    "sum": ("Sum of OLS coefficients", "sec3_4.coef_sum"),
    "deviation": ("Standard deviation of credit growth, %", "sec3_4.sd_credit_growth"),
    "effect": ("Effect of one standard deviation, points", "sec3_4.one_sd_effect"),
    "frequency": ("Years with a crisis, %", ""),
    "observations": ("Years", ""),
}
SOLVER_ROWS = {
    "rest_output": ("Steady-state output", "table3.sss.no_policy.output"),
    "rest_leverage": ("Steady-state leverage", "table3.sss.no_policy.leverage"),
    "rest_run_probability": (
        "Steady-state run probability, %",
        "table3.sss.no_policy.run_probability",
    ),
    "run_threshold": ("TFP below which a run occurs, %", "fig10.run_threshold"),
    "zero_profit_threshold": ("TFP at zero profit, %", "fig10.zero_profit_threshold"),
    "mean_output": ("Mean output", "table3.mean.no_policy.output"),
    "mean_leverage": ("Mean leverage", "table3.mean.no_policy.leverage"),
    "mean_run_probability": ("Mean run probability, %", "table3.mean.no_policy.run_probability"),
    "crisis_probability": ("Crisis probability, %", "table3.mean.no_policy.crisis_probability"),
    "exact_mean": ("Mean log10 Euler error", ""),
    "exact_max": ("Largest log10 Euler error", ""),
    "trapezoid_mean": ("Mean log10 Euler error, trapezoid rule", "fig11.euler_error.mean"),
    "trapezoid_max": ("Largest log10 Euler error, trapezoid rule", "fig11.euler_error.max"),
    "r_squared": ("Lowest R-squared of the three regimes", "appb.r_squared"),
    "iterations": ("Iterations", ""),
}
