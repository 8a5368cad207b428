"""Results as tables, machine formats, calculation sheets and figures."""
