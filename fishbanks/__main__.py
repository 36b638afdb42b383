from fishbanks.cli import main

main()
