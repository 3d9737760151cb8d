"""Put generated files on disk: all of them or none, and never at the cost of another's file."""
