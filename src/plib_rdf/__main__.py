from plib_rdf.cli import main

main()
