"""Status under the rapid rule of the Wild Salmon Policy: our computation, and not a ruling."""
