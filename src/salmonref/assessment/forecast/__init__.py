"""Next year's return, and the record of the same method in past years."""
