"""What is said beside any result of the workplace model: captions and cautions."""
