"""The life cycle in two stages: spawners to smolts, and smolts to adults."""
