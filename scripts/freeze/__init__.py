"""Makes a release's fixture. It keeps to the public interface, so it works whatever the package's layout."""
