"""The functions behind the commands. `vecgen` exports them."""
