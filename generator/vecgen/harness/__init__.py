"""What a harness means. This is the one package that names classes of VEC and KBL.

It takes objects of the bindings and gives objects or rows, and opens no file.
"""
