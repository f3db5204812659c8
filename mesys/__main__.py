from mesys.cli import main

raise SystemExit(main())
