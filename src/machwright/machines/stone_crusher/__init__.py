"""The vibrating stone crusher."""
