# conda env create -f environment.yml; a test keeps it in step with pyproject.toml.
name: salmonref
channels:
  - conda-forge
  - bioconda
  - nodefaults
dependencies:
  - python>=3.11
  - quarto=1.7
  - cycler>=0.12
  - emcee>=3.1.6
  - filelock>=3.12
  - h5netcdf>=1.6
  - h5py>=3.11
  - jinja2>=3.1
  - jsonschema>=4.20
  - markupsafe>=2.1
  - matplotlib>=3.10
  - numba>=0.61
  - numpy>=2.1
  - openpyxl>=3.1
  - pandas>=3.0
  - psutil>=5.9
  - pygments>=2.17
  - python-calamine>=0.4
  - python-docx>=1.1
  - pyyaml>=6.0
  - requests>=2.32
  - scipy>=1.15
  - snakemake-minimal>=9.27,<10
  - truststore>=0.10
  - xarray>=2025.1
  - xlsxwriter>=3.2
  - pip
  - pip:
      - arviz-stats>=0.8
      - basemap-data>=2.0
      - pypandoc-binary>=1.15
      - typst>=0.15
      - -e .
