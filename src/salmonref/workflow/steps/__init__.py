"""Planning, running and recording one step of the pipeline."""
