"""Tooth forms, and the envelope solver that gives them their fillets."""
