from demonyms.cli import main

main()
