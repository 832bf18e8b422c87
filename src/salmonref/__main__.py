from salmonref.cli import main

raise SystemExit(main())
