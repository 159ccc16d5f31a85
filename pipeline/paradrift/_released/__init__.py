"""What keeps programs written for earlier releases working. The project itself uses none of it."""
