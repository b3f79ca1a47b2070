"""Pictures as data: shapes, colours, layout, tweening and charts. Back ends only paint them."""
