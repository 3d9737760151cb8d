"""The bindings that `harness/` is written against: the packages `kbl` and `vec`.

vecgen generates both from its built-in releases, with `make bindings`. They use its own runtime.
"""

KBL_RELEASE = "kbl-2.5.sr1"
VEC_RELEASE = "vec-2.2.0"
