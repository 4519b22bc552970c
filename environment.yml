# conda env create -f environment.yml && conda activate bankruns
name: bankruns
channels: [conda-forge, nodefaults]
dependencies:
  - python=3.11
  - pip
  - pip:
      - -r requirements.txt
      - -e .
