"""What the packaged dictionaries share: the places that they speak of, and the words that they give."""
