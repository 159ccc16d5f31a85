#set document(keywords: (sys.inputs.at("checksum"),), date: none)
draft
