"""The code that every generated package shares. It needs the standard library alone."""

from .former_names import keep_importable

keep_importable(
    __name__,
    {
        "archives": ["files.archives"],
        "binding": ["objects.binding"],
        "checking": ["validate.files"],
        "collector": ["objects.collector"],
        "comparison": ["compare.items"],
        "element": ["objects.element"],
        "index": ["objects.index"],
        "pickling": ["objects.pickling"],
        "quick_reader": ["xml.quick_reader"],
        "reader": ["xml.full_reader"],
        "rules": ["validate.rules"],
        "statuses": ["compare.results"],
        "streams": ["files.streams", "files.replacing", "limits"],
        "tree": ["objects.tree"],
        "validation": ["validate.objects"],
        "values": ["objects.values"],
        "writer": ["xml.writer"],
    },
)
