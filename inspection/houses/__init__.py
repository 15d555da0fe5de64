"""The register of rural houses."""
