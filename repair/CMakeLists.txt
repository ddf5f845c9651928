jobshop_layer(jobshop_repair PUBLIC jobshop_scheduler PRIVATE fmt::fmt Threads::Threads)
