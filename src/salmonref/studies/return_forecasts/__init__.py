"""Our hindcasts of Bristol Bay and Fraser sockeye, beside the official forecasts."""
