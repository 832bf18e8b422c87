# Your settings. config/defaults/ gives every setting with its default, unit and source. Copy here
# only those that you change, under their section, as in the example. docs/settings.md explains.
format_version: 2

# seed: 2
# coho_harvest:
#   unit:
#     marine_survival: 0.05
