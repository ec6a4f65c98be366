"""Other spellings of a word, by rule: in another script, or with another ending."""
