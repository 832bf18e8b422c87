"""A hatchery programme tried in the closed loop, for the stocks whose settings give one."""
