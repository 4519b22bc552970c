"""From bytes to sheets to a table to a quarterly series. It knows no data set."""
