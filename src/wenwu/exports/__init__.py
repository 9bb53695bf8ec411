"""Other models: Linked Art, Dublin Core and tables."""
