"""What the papers' systems share: the Markov core, the classifier, views of words and trees."""
