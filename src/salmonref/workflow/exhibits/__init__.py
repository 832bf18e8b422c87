"""Tables, figures and quoted numbers, in one style."""
