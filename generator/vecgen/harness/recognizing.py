"""Tell a harness from other items. It takes objects of any release, and imports no bindings."""


def describes_a_harness(class_name: str, item: object) -> bool:
    """Tell whether an item is KBL's harness, or a VEC document that has occurrences of parts."""
    specifications = getattr(item, "specification", ())
    return class_name == "Harness" or any(
        type(each).__name__ in ("CompositionSpecification", "PartUsageSpecification")
        for each in specifications
    )
