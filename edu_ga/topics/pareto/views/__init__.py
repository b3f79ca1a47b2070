"""Pictures of objective space, of tournaments and of decoded members."""
