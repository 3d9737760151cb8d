"""The Python package: dataclasses, their XML binding, and a copy of the runtime."""
