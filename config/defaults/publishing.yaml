publishing:
  # Files whose rows the public edition may show although no open licence is registered for them:
  # your own, or a third party's who has agreed. Give their names, as in [my_stocks.xlsx].
  allowed_files: []
