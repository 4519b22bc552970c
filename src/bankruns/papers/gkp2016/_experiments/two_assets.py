"""The economy of section 6."""

from bankruns.papers.gkp2016.parameters import Economy, Parameters


def two_asset_economy(parameters: Parameters, two_assets: dict[str, float]) -> Economy:
    """`parameters` with Table 4's own values laid over them, and the second asset."""
    own = dict(two_assets)
    z_l, alpha_l = own.pop("z_l"), own.pop("alpha_l")
    return Economy(parameters._replace(**own), z_l=z_l, alpha_l=alpha_l)
