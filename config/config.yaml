# Settings of the whole build. Each other file here holds the section of its name.
# To change any of them, put the keys in a file of your own and pass it with --configfile.
quick: false
papers: [rottner2021, gkp2020, ikeda2021, begenau2017, gkp2016]
sweeps: {}  # see docs/config.md
