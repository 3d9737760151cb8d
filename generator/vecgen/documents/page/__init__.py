"""`vecgen show`: a summary of a file, and a page on which its harness can be explored."""
