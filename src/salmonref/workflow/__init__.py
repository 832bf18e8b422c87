"""Settings, data intake, steps, lineage, exhibits, the report and projects. It knows no fish."""
