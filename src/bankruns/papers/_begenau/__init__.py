"""What the two versions of Begenau and Landvoigt's model, of 2017 and of 2022, share."""
