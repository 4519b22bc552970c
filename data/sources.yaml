# Where every data file comes from. `included` says whether the archive holds it.
# `keys` are the source's keys under `data` in the config, where they differ from its name.
# The addresses are those that the providers are known to use; they were not tried from here.
sources:
  national_accounts:
    title: National Income and Product Accounts, and potential GDP
    provider: U.S. Bureau of Economic Analysis and Congressional Budget Office, through FRED
    citation: >-
      U.S. Bureau of Economic Analysis and U.S. Congressional Budget Office (2022). National Income
      and Product Accounts; Real Potential Gross Domestic Product [data sets]. FRED, Federal Reserve
      Bank of St. Louis, as distributed with gretl 2022c.
    licence: public domain
    access: &gretl >-
      Free. Install Debian's package gretl-data 2022c-1 and run scripts/make_snapshot.py. Later
      vintages are at https://fred.stlouisfed.org under each series' id.
    vintage: &autumn autumn 2022, ending in 2022Q3
    included: true
    files: [data/snapshot/macro.csv]
    variables:
      nominal_gdp: Gross domestic product (GDP); billions of dollars a year
      real_gdp: Real gross domestic product (GDPC1); billions of 2012 dollars a year
      potential_gdp: Real potential GDP (GDPPOT); billions of 2012 dollars a year
      consumption: Personal consumption, with durables (PCEC); billions of dollars a year
      durables: Consumption of durable goods (PCDG); billions of dollars a year
      investment: Gross private domestic investment (GPDI); billions of dollars a year
      business_investment: Nonresidential fixed investment (PNFI); billions of dollars a year
      residential_investment: Residential fixed investment (PRFI); billions of dollars a year
      government: Government consumption and investment (GCE); billions of dollars a year
      real_consumption: Real personal consumption (PCECC96); billions of 2012 dollars a year
      real_durables: Real consumption of durables (PCDGCC96); billions of 2012 dollars a year
      real_investment: Real gross private investment (GPDIC1); billions of 2012 dollars a year
      real_business_investment: Real nonresidential investment (PNFIC1); billions of 2012 dollars a year
      real_residential_investment: Real residential investment (PRFIC1); billions of 2012 dollars a year

  labour_and_prices:
    title: Hours, population and consumer prices
    provider: U.S. Bureau of Labor Statistics, through FRED
    citation: >-
      U.S. Bureau of Labor Statistics (2022). Productivity and Costs; Employment Situation; Consumer
      Price Index [data sets]. FRED, Federal Reserve Bank of St. Louis, as distributed with gretl 2022c.
    licence: public domain
    access: *gretl
    vintage: *autumn
    included: true
    files: [data/snapshot/macro.csv]
    variables:
      hours: Hours worked in nonfarm business (HOANBS); 2012 = 100
      payroll_hours: Aggregate weekly hours of private production workers (AWHI), quarterly mean; 2002 = 100
      population: Civilian population aged 16 and over (CNP16OV), quarterly mean; thousands
      cpi: Consumer price index (CPIAUCSL), quarterly mean; 1982-84 = 100

  interest_rates:
    title: Selected Interest Rates (H.15)
    provider: Board of Governors of the Federal Reserve System, through FRED
    citation: >-
      Board of Governors of the Federal Reserve System (2022). H.15 Selected Interest Rates [data
      set]. FRED, Federal Reserve Bank of St. Louis, as distributed with gretl 2022c.
    licence: public domain
    access: *gretl
    vintage: *autumn
    included: true
    files: [data/snapshot/macro.csv]
    variables:
      federal_funds: Effective federal funds rate (FEDFUNDS), quarterly mean; percent a year
      bill_3m: Three-month Treasury bill rate (TB3MS), quarterly mean; percent a year
      treasury_10y: Ten-year Treasury yield (GS10), quarterly mean; percent a year
      financial_cp_3m: Three-month AA financial paper rate (CPF3M), quarterly mean; percent a year

  corporate_spreads:
    title: Spreads of Moody's seasoned corporate bond yields over Treasuries
    provider: Moody's, through FRED; the spreads are computed here
    citation: >-
      Moody's (2022). Moody's Seasoned Aaa and Baa Corporate Bond Yields [AAA, BAA]. FRED, Federal
      Reserve Bank of St. Louis, as distributed with gretl 2022c.
    licence: The yields are Moody's copyright. Only quarterly spreads derived from them are included.
    access: *gretl
    vintage: *autumn
    included: true
    files: [data/snapshot/macro.csv]
    variables:
      aaa_spread: Aaa yield less the ten-year Treasury yield, quarterly mean; percent a year
      baa_spread: Baa yield less the ten-year Treasury yield, quarterly mean; percent a year

  bank_condition:
    title: Reports of Condition and Income for All Insured U.S. Commercial Banks
    provider: Federal Financial Institutions Examination Council, through FRED
    citation: >-
      Federal Financial Institutions Examination Council (2020). Reports of Condition and Income for
      All Insured U.S. Commercial Banks [data set]. FRED, Federal Reserve Bank of St. Louis, as
      distributed with gretl 2022c.
    licence: public domain
    access: *gretl
    vintage: discontinued after 2020Q3
    included: true
    files: [data/snapshot/macro.csv]
    variables:
      charge_offs: Net charge-offs over loans (NCOTOT); percent a year
      loan_losses: Net loan losses over average loans (USLSTL); percent a year
      bank_equity_ratio: Equity over assets (EQTA); percent

  dealer_leverage:
    title: Leverage of brokers and dealers, computed from the Financial Accounts (Z.1)
    provider: Board of Governors of the Federal Reserve System; the ratios are computed here
    citation: >-
      Board of Governors of the Federal Reserve System (2016). Z.1 Financial Accounts of the United
      States, Third Quarter 2016, Tables L.128 and L.130 [data set]. Washington, DC, 8 December.
    licence: public domain
    access: >-
      Free. Unpack https://www.federalreserve.gov/releases/z1/20161208/z1_csv_files.zip and give the
      folder to scripts/make_snapshot.py.
    vintage: &release release of 8 December 2016
    included: true
    files: [data/snapshot/dealer_leverage.csv]
    variables:
      leverage: >-
        A / (A - L), with A the financial assets (FL664090005.Q) and L the liabilities
        (FL664190005.Q) of brokers and dealers; ratio
      with_finance_companies: >-
        The same with finance companies' FL614090005.Q and FL614190005.Q added to A and L; ratio

  z1:
    title: Financial Accounts of the United States (Z.1), all tables
    provider: Board of Governors of the Federal Reserve System
    citation: >-
      Board of Governors of the Federal Reserve System (n.d.). Z.1 Financial Accounts of the United
      States [data set]. Washington, DC.
    licence: public domain
    access: >-
      Free. Run `bankruns download`, or save
      https://www.federalreserve.gov/releases/z1/20161208/z1_csv_files.zip in data/raw/.
    vintage: *release
    included: false
    files: [data/raw/z1_csv_files.zip]
    variables:
      FL664090005.Q, ...: Each quarterly series under its code; millions of dollars

  compustat:
    title: Compustat North America, Fundamentals Quarterly
    provider: S&P Global Market Intelligence, through Wharton Research Data Services (WRDS)
    citation: >-
      S&P Global Market Intelligence (n.d.). Compustat North America, Fundamentals Quarterly [data
      set]. Wharton Research Data Services, University of Pennsylvania.
    licence: proprietary; may not be redistributed
    access: >-
      Needs an institution's paid subscription, priced on request. At
      https://wrds-www.wharton.upenn.edu open Compustat, North America, Fundamentals Quarterly;
      search the entire database from 1984, active and inactive companies; select sic, fic, atq, ltq
      and datacqtr; save the CSV in data/raw/ and name it in data.compustat.file.
    vintage: any; Rottner (2021) does not state his
    included: false
    files: [data/raw/compustat.csv]
    variables:
      gvkey: Firm identifier
      datadate: End of the fiscal quarter
      sic: Standard Industrial Classification code
      atq: Total assets; millions of dollars
      ltq: Total liabilities; millions of dollars

  bank_panel:
    title: Balance sheets of five US investment banks, 1994-2007
    provider: Bloomberg, in Ikeda and Matsumoto (2021)
    citation: Bloomberg L.P. (n.d.). Company financials [data set]. Bloomberg Professional Services.
    licence: proprietary; may not be redistributed
    access: >-
      Needs a paid Bloomberg terminal, priced on request; the banks' 10-Q and 10-K filings at
      https://www.sec.gov/edgar are free. Make a table for Bear Stearns, Goldman Sachs, Lehman
      Brothers, Merrill Lynch and Morgan Stanley, and name it in data.bank_panel.file.
    vintage: any that covers 1994-2007
    included: false
    files: [data/raw/banks.csv]
    variables:
      bank: The bank's name
      quarter: Calendar quarter
      assets: Total assets; any currency unit
      debt: Debt or total liabilities; the same unit
      equity: Book equity; the same unit

  xlf:
    title: Prices of the Financial Select Sector SPDR Fund (XLF)
    provider: Yahoo Finance, or any vendor of prices
    citation: Yahoo Finance (n.d.). Financial Select Sector SPDR Fund (XLF), historical prices [data set].
    licence: the vendor's terms; may not be redistributed
    access: >-
      Free to view at https://finance.yahoo.com/quote/XLF/history; exporting may need a subscription.
      Save the daily history as data/raw/XLF.csv.
    vintage: any that covers 2007-2010; checked with one ending in January 2025
    included: false
    files: [data/raw/XLF.csv]
    variables:
      Close: Closing price; dollars

  spf:
    title: Survey of Professional Forecasters, mean forecasts
    provider: Federal Reserve Bank of Philadelphia
    citation: >-
      Federal Reserve Bank of Philadelphia (n.d.). Survey of Professional Forecasters, Mean
      Forecasts: Levels [data set].
    licence: the provider's terms
    access: >-
      Free. Run `bankruns download`, or save meanLevel.xlsx from the survey's historical data at
      https://www.philadelphiafed.org in data/raw/.
    vintage: any that covers 2005-2010; checked with the one ending in 2023Q1
    included: false
    files: [data/raw/meanLevel.xlsx]
    variables:
      BOND1 to BOND6: Forecasts of the Aaa yield, from last quarter to four ahead; percent a year
      TBOND1 to TBOND6: The same for the ten-year Treasury yield; percent a year

  jst:
    title: Jordà-Schularick-Taylor Macrohistory Database
    provider: Òscar Jordà, Moritz Schularick and Alan M. Taylor
    citation: >-
      Jordà, Òscar, Moritz Schularick and Alan M. Taylor (2017). Macrofinancial History and the New
      Business Cycle Facts. NBER Macroeconomics Annual 2016, 31, 213-263.
    licence: CC BY-NC-SA 4.0
    access: Free. Save the Excel file from https://www.macrohistory.net/data/ in data/raw/.
    vintage: release 3 (1870-2016); release 6 is used if that is absent
    included: false
    files: [data/raw/JSTdatasetR3.xlsx]
    variables:
      crisisJST: 1 in the first year of a financial crisis, else 0
      tloans: Loans to the nonfinancial private sector; local currency
      cpi: Consumer prices; index

  tfp:
    title: Utilization-adjusted total factor productivity
    provider: Federal Reserve Bank of San Francisco
    citation: >-
      Fernald, John G. (2014). A Quarterly, Utilization-Adjusted Series on Total Factor Productivity.
      Federal Reserve Bank of San Francisco Working Paper 2012-19, with its data set.
    licence: the provider's terms
    access: >-
      Free. Run `bankruns download`, or save
      https://www.frbsf.org/wp-content/uploads/quarterly_tfp.xlsx in data/raw/.
    vintage: revised with each release; checked with that of 12 February 2019
    included: false
    files: [data/raw/quarterly_tfp.xlsx]
    variables:
      dtfp: Growth of productivity in the business sector; percent a year
      dtfp_util: The same, adjusted for utilisation; percent a year

  ebp:
    title: Excess bond premium
    provider: Board of Governors of the Federal Reserve System
    citation: >-
      Gilchrist, Simon and Egon Zakrajšek (2012). Credit Spreads and Business Cycle Fluctuations.
      American Economic Review, 102(4), 1692-1720; data as updated by the Board of Governors.
    licence: public domain
    access: >-
      Free. Run `bankruns download`, or save
      https://www.federalreserve.gov/econres/notes/feds-notes/ebp_csv.csv in data/raw/.
    vintage: estimated anew each month; checked with the one ending in March 2025
    included: false
    files: [data/raw/ebp_csv.csv]
    variables:
      gz_spread: Mean spread of corporate bonds over Treasuries; percent a year
      ebp: The part of it that default risk does not explain; percent a year

  daily_rates:
    title: Daily rates on commercial paper and Treasury bills
    provider: Board of Governors of the Federal Reserve System, through FRED
    citation: >-
      Board of Governors of the Federal Reserve System (n.d.). Commercial Paper; H.15 Selected
      Interest Rates [DCPF3M, RIFSPPAAAD90NB, DTB3]. FRED, Federal Reserve Bank of St. Louis.
    licence: public domain
    access: >-
      Free. Run `bankruns download`, or save the CSV of DCPF3M, RIFSPPAAAD90NB and DTB3 from
      https://fred.stlouisfed.org in data/raw/. A build needs all three.
    keys: [financial_cp, abcp, bill]
    vintage: any that covers 2004-2010; checked with that of January 2017
    included: false
    files: [data/raw/DCPF3M.csv, data/raw/RIFSPPAAAD90NB.csv, data/raw/DTB3.csv]
    variables:
      DCPF3M: Three-month AA financial paper; percent a year
      RIFSPPAAAD90NB: Ninety-day AA asset-backed paper; percent a year
      DTB3: Three-month Treasury bills; percent a year

  cd_rate:
    title: National rate on non-jumbo three-month certificates of deposit
    provider: Federal Deposit Insurance Corporation, through FRED
    citation: >-
      Federal Deposit Insurance Corporation (n.d.). Weekly National Rates and Rate Caps [CD3NRNJ].
      FRED, Federal Reserve Bank of St. Louis.
    licence: public domain
    access: >-
      Free. Run `bankruns download`, or save the CSV of https://fred.stlouisfed.org/series/CD3NRNJ
      in data/raw/.
    vintage: any that covers 2009-2015; checked with that of January 2017
    included: false
    files: [data/raw/CD3NRNJ.csv]
    variables:
      CD3NRNJ: The weekly rate; percent a year

# Files that can take the place of the snapshot's observables. These entries describe the
# providers' own files; of any other file, only the depositor knows the source.
replacements:
  gdp:
    title: Real gross domestic product
    provider: U.S. Bureau of Economic Analysis, through FRED
    citation: >-
      U.S. Bureau of Economic Analysis (n.d.). Real Gross Domestic Product [GDPC1]. FRED, Federal
      Reserve Bank of St. Louis.
    licence: public domain
    access: >-
      Free. Save the CSV of https://fred.stlouisfed.org/series/GDPC1 in data/raw/ and name it in
      data.gdp.file.
    variables:
      GDPC1: Real GDP; billions of chained dollars a year

  baa_spread:
    title: Spread of corporate bonds over Treasuries
    provider: Moody's, through FRED
    citation: >-
      Federal Reserve Bank of St. Louis (n.d.). Moody's Seasoned Baa Corporate Bond Yield Relative
      to Yield on 10-Year Treasury Constant Maturity [BAA10YM]. FRED.
    licence: derived from yields that are Moody's copyright
    access: >-
      Free. Save the CSV of https://fred.stlouisfed.org/series/BAA10YM in data/raw/ and name it in
      data.baa_spread.file.
    variables:
      BAA10YM: The Baa yield less the ten-year Treasury yield; percent a year

  dealers:
    title: Assets and liabilities of brokers and dealers
    provider: Board of Governors of the Federal Reserve System, through FRED
    citation: >-
      Board of Governors of the Federal Reserve System (n.d.). Z.1 Financial Accounts of the United
      States, Security Brokers and Dealers [BOGZ1FL664090005Q, BOGZ1FL664190005Q]. FRED, Federal
      Reserve Bank of St. Louis.
    licence: public domain
    access: >-
      Free. Save the CSV of BOGZ1FL664090005Q and BOGZ1FL664190005Q from https://fred.stlouisfed.org
      in data/raw/ and name them in data.dealer_assets.file and data.dealer_liabilities.file.
    keys: [dealer_assets, dealer_liabilities]
    variables:
      FL664090005: Financial assets; millions of dollars
      FL664190005: Liabilities; millions of dollars

# The version of each paper that is replicated.
papers:
  begenau2017: Working paper, version of April 2017
  begenau2022: >-
    Review of Economic Studies; followed through the authors' replication package, not the article
  gkp2016: Working-paper version of a chapter in the Handbook of Macroeconomics, volume 2
  gkp2020: Review of Economic Studies; accepted in May 2019
  ikeda2021: IMES Discussion Paper 2021-E-1, Bank of Japan
  rottner2021: Working paper, version of 25 May 2021
