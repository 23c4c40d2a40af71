"""The certificate format: pydantic models, and the JSON Schema that is generated from them."""
