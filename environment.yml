# conda env create -f environment.yml && conda activate bankruns
name: bankruns
channels: [conda-forge, nodefaults]
dependencies:
  - python>=3.11,<3.14
  - pip
  - pip:
      - -r requirements.txt
      - -e .
