"""Gertler, Kiyotaki and Prestipino (2016), Wholesale Banking and Bank Runs."""
