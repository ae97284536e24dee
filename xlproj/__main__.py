from xlproj.cli import main

raise SystemExit(main())
